// A stand-in for obs-websocket 5, for what Debian's OBS cannot show: it has no browser source.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { WebSocketServer } from 'ws';

const hash = (text) => createHash('sha256').update(text).digest('base64');
const refuse = (code) => {
  throw { code };
};
/** A small grey JPEG. */
const PICTURE =
  '/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDABsSFBcUERsXFhceHBsgKEIrKCUlKFE6PTBCYFVlZF9VXVtqeJmBanGQc1tdhbWGkJ6jq62rZ4C8ybqm' +
  'x5moq6T/wAALCAAJABABAREA/8QAFQABAQAAAAAAAAAAAAAAAAAAAAT/xAAUEAEAAAAAAAAAAAAAAAAAAAAA/9oACAEBAAA/AIQH/9k=';

export async function startFakeObs({ port = 0, password = 'secret', inputs = {}, buffer = true } = {}) {
  const server = new WebSocketServer({ host: '127.0.0.1', port });
  await once(server, 'listening');
  const obs = { scenes: { Race: Object.keys(inputs), Studio: [] }, programme: 'Race', inputs, buffer, requests: [] };
  const emit = (eventType, eventData) =>
    server.clients.forEach((client) => client.send(JSON.stringify({ op: 5, d: { eventType, eventData } })));
  const input = (name) => obs.inputs[name] ?? refuse(600);
  const add = (scene, name) => ({ sceneItemId: obs.scenes[scene].push(name) - 1 });

  const answers = {
    GetSceneList: () => ({
      scenes: Object.keys(obs.scenes)
        .map((sceneName) => ({ sceneName }))
        .reverse(),
      currentProgramSceneName: obs.programme,
    }),
    SetCurrentProgramScene: ({ sceneName }) =>
      emit('CurrentProgramSceneChanged', { sceneName: (obs.programme = sceneName) }),
    GetSourceActive: ({ sourceName }) => ({ videoActive: obs.scenes[obs.shown ?? obs.programme].includes(sourceName) }),
    GetStudioModeEnabled: () => ({ studioModeEnabled: obs.studioMode ?? false }),
    GetSceneItemTransform: () => ({ sceneItemTransform: { scaleX: 1, scaleY: 1 } }),
    CreateScene: ({ sceneName }) => void (obs.scenes[sceneName] = []),
    GetStreamStatus: () => ({ outputActive: true }),
    GetRecordStatus: () => ({ outputActive: obs.recording ?? false, outputPaused: obs.paused ?? false }),
    StartRecord: () => void (obs.recording = true),
    // A recording that shares the stream's encoder cannot pause, and OBS does not say so.
    PauseRecord: () => void (obs.paused = !obs.sharesEncoder),
    ResumeRecord: () => void (obs.paused = false),
    StopRecord() {
      obs.recording = obs.paused = false;
      return { outputPath: 'C:\\Videos\\reel.mkv' };
    },
    GetReplayBufferStatus: () => (obs.buffer === null ? refuse(604) : { outputActive: obs.buffer }),
    StartReplayBuffer() {
      emit('ReplayBufferStateChanged', { outputActive: false, outputState: 'OBS_WEBSOCKET_OUTPUT_STARTING' });
      obs.buffer = !obs.bufferFails;
      const outputState = `OBS_WEBSOCKET_OUTPUT_${obs.buffer ? 'STARTED' : 'STOPPED'}`;
      emit('ReplayBufferStateChanged', { outputActive: obs.buffer, outputState });
    },
    StopReplayBuffer: () => emit('ReplayBufferStateChanged', { outputActive: (obs.buffer = false) }),
    SaveReplayBuffer: () => emit('ReplayBufferSaved', { savedReplayPath: 'clip.mkv' }),
    GetMediaInputStatus: () => ({ mediaState: obs.mediaState ?? 'OBS_MEDIA_STATE_PLAYING' }),
    GetVideoSettings: () => ({ baseWidth: 2560, baseHeight: 1440 }),
    GetSourceScreenshot: () => ({ imageData: `data:image/jpg;base64,${PICTURE}` }),
    GetInputList: ({ inputKind }) => ({
      inputs: Object.keys(obs.inputs)
        .filter((name) => input(name).inputKind === inputKind)
        .map((inputName) => ({ inputName })),
    }),
    GetInputSettings: ({ inputName }) => input(inputName),
    SetInputSettings: ({ inputName, inputSettings }) =>
      void Object.assign(input(inputName).inputSettings, inputSettings),
    CreateInput: ({ sceneName, inputName, inputKind, inputSettings }) => {
      obs.inputs[inputName] = obs.inputs[inputName] ? refuse(601) : { inputKind, inputSettings };
      return add(sceneName, inputName);
    },
    CreateSceneItem: ({ sceneName, sourceName }) => add(sceneName, sourceName),
    GetSceneItemId: ({ sceneName, sourceName }) =>
      obs.scenes[sceneName].includes(sourceName)
        ? { sceneItemId: obs.scenes[sceneName].indexOf(sourceName) }
        : refuse(600),
    GetSceneItemList: ({ sceneName }) => ({
      sceneItems: obs.scenes[sceneName].map((sourceName, index) => ({
        sourceName,
        sceneItemId: index,
        sceneItemIndex: index,
        sceneItemEnabled: true,
        sourceType: obs.scenes[sourceName] ? 'OBS_SOURCE_TYPE_SCENE' : 'OBS_SOURCE_TYPE_INPUT',
      })),
    }),
  };

  server.on('connection', (client) => {
    const say = (op, d) => client.send(JSON.stringify({ op, d }));
    say(0, { obsWebSocketVersion: '5.0.0', rpcVersion: 1, authentication: { challenge: 'c', salt: 's' } });
    client.on('message', (message) => {
      const { op, d } = JSON.parse(message);
      if (op === 1) {
        const right = d.authentication === hash(`${hash(`${password}s`)}c`);
        return right ? say(2, { negotiatedRpcVersion: 1 }) : client.close(4009, 'Authentication failed.');
      }
      obs.requests.push({ type: d.requestType, ...d.requestData });
      try {
        say(7, {
          ...d,
          responseData: answers[d.requestType]?.(d.requestData),
          requestStatus: { result: true, code: 100 },
        });
      } catch ({ code }) {
        say(7, { ...d, requestStatus: { result: false, code, comment: `code ${code}` } });
      }
    });
  });

  const drop = () => server.clients.forEach((client) => client.terminate());
  const close = () => new Promise((resolve) => server.close(resolve, drop()));
  return Object.assign(obs, { port: server.address().port, emit, drop, close });
}
