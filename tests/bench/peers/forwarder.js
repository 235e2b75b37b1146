// The baseline: a server that only forwards the game's bytes to socket.io.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import process from 'node:process';
import { IS_ISI, InSimFlags } from 'node-insim/packets';
import { Server } from 'socket.io';

const http = createServer();
const io = new Server(http);
await once(http.listen(0, '127.0.0.1'), 'listening');

const game = connect({ host: '127.0.0.1', port: Number(process.argv[2]), noDelay: true });
game.write(new IS_ISI({ InSimVer: 10, Flags: InSimFlags.ISF_MCI, Interval: 10 }).pack());
game.on('data', (bytes) => io.emit('cars', bytes));
process.send(`http://127.0.0.1:${http.address().port}`);
