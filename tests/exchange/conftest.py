import pytest


@pytest.fixture
def save(tmp_path, monkeypatch):
    """Saves text or bytes in the current folder, so that messages hold the bare file name."""
    monkeypatch.chdir(tmp_path)

    def save(content, name="sheet.csv"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    return save
