// The floor for the camera's spacing on this machine: a process that does nothing but send a packet at the same rate.
import { Buffer } from 'node:buffer';
import { connect } from 'node:net';
import process from 'node:process';
import { setInterval } from 'node:timers';
import { IS_ISI } from 'node-insim/packets';

const EMPTY_SMALL = Buffer.from([2, 4, 0, 0, 0, 0, 0, 0]);

const game = connect({ host: '127.0.0.1', port: Number(process.argv[2]), noDelay: true }).resume();
game.write(new IS_ISI({ InSimVer: 10 }).pack());
setInterval(() => game.write(EMPTY_SMALL), Number(process.argv[3]));
process.send('ready');
