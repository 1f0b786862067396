// What is kept in the student's own browser. Storage may be forbidden, or full.

export function recall(name) {
  return tolerantly(() => JSON.parse(localStorage.getItem(`qbank/${name}`)));
}

export function remember(name, value) {
  tolerantly(() => localStorage.setItem(`qbank/${name}`, JSON.stringify(value)));
}

export function forget(name) {
  tolerantly(() => localStorage.removeItem(`qbank/${name}`));
}

function tolerantly(action) {
  try {
    return action();
  } catch {
    return null;
  }
}
