const KEY = 'gantry.token';

/** The crew's link ends in `#token=…`. It is kept, and taken out of the address so that a stream cannot show it. */
function takeToken(): string | undefined {
  const given = new URLSearchParams(location.hash.slice(1)).get('token') ?? undefined;
  if (given) history.replaceState(null, '', location.pathname + location.search);
  try {
    if (given) localStorage.setItem(KEY, given);
    return localStorage.getItem(KEY) ?? undefined;
  } catch {
    // A browser may forbid storage; the link then works for this visit.
    return given;
  }
}

export const token: string | undefined = takeToken();
