import { io } from 'socket.io-client';

/** Talks to a running Gantry as an outside program would. */
export function clientOf(url, token?) {
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  const sockets = [];
  return {
    url,
    state: async () => (await fetch(`${url}/api/state`)).json(),

    async command(name, body = {}) {
      const response = await fetch(`${url}/api/commands/${name}`, {
        method: 'POST',
        headers,
        body: JSON.stringify(body),
      });
      return { status: response.status, body: await response.json() };
    },

    /** `latest[name]` is a channel's last value, and `all[name]` every value so far. */
    subscribe(...names) {
      const socket = io(url, { transports: ['websocket'], auth: { token }, forceNew: true });
      const latest = {};
      const all = Object.fromEntries(names.map((name) => [name, []]));
      socket.on('connect', () => socket.emit('subscribe', names));
      for (const name of names) socket.on(name, (value) => all[name].push((latest[name] = value)));
      sockets.push(socket);
      return { socket, latest, all };
    },

    disconnect: () => sockets.forEach((socket) => socket.close()),
  };
}
