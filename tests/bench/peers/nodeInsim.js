// A second baseline: node-insim's own connection class, decoding the stream and doing nothing with it.
import process from 'node:process';
import { InSim } from 'node-insim';
import { InSimFlags } from 'node-insim/packets';

new InSim().connect({ Host: '127.0.0.1', Port: Number(process.argv[2]), Flags: InSimFlags.ISF_MCI, Interval: 10 });
process.send('ready');
