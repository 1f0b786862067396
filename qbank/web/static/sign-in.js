// A personal link has its code after the #, which a browser never sends. This types it in.

function followLink() {
  const code = location.hash.slice(1);
  if (!/^[\w-]{16,}$/.test(code)) return;
  history.replaceState(null, "", location.pathname);
  const form = document.getElementById("sign-in");
  form.elements.code.value = code;
  form.submit();
}

addEventListener("hashchange", followLink);
followLink();
