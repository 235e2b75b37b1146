import { create } from 'zustand';
import { socket } from './socket';

/** Whether this page may control the broadcast. It is taken to, until the relay says otherwise. */
export const useIsCrew = create(() => true);

socket.on('access', ({ crew }: { crew: boolean }) => useIsCrew.setState(crew, true));
