/** A page for OBS to open from disk. It waits until Gantry answers at `address`, and then becomes the overlay. */
export function loaderPage(address: string): string {
  return `<!doctype html>
<meta charset="utf-8">
<meta name="gantry-format" content="1">
<title>Gantry overlay</title>
<script>
const address = ${JSON.stringify(address).replaceAll('<', '\\u003c')};
const look = () => fetch(address + '/favicon.svg', { mode: 'no-cors', cache: 'no-store' })
  .then(() => location.replace(address + '/overlay'), () => setTimeout(look, 1000));
look();
</script>
`;
}
