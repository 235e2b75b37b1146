// Every command and every channel. Each feature's file holds its schemas.
import type { z } from 'zod';
import { cameraChannels, cameraCommands } from './camera';
import { championshipChannels, championshipCommands } from './championship';
import { commentaryChannels } from './commentary';
import { cornerChannels, cornerCommands } from './corners';
import { crewChannels } from './crew';
import { directorChannels, directorCommands } from './director';
import { doctorChannels, doctorCommands } from './doctor';
import { forecastsChannels } from './forecasts';
import { gamesChannels, gamesCommands } from './games';
import { graphicsChannels, graphicsCommands } from './graphics';
import { highlightsChannels, highlightsCommands } from './highlights';
import { imagesChannels, imagesCommands } from './images';
import { keysChannels, keysCommands } from './keys';
import { languageChannels, languageCommands } from './language';
import { linkChannels, linkCommands } from './link';
import { lookChannels, lookCommands } from './look';
import { mixerChannels, mixerCommands } from './mixer';
import { obsChannels, obsCommands } from './obs';
import { panelChannels, panelCommands } from './panel';
import { pathsChannels, pathsCommands } from './paths';
import { raceChannels, raceCommands } from './race';
import { raceControlChannels, raceControlCommands } from './raceControl';
import { readinessCommands } from './readiness';
import { reconstructionChannels, reconstructionCommands } from './reconstruction';
import { recordingsChannels, recordingsCommands } from './recordings';
import { relayChannels, relayCommands } from './relay';
import { replayChannels, replayCommands } from './replay';
import { resultsChannels, resultsCommands } from './results';
import { rosterChannels, rosterCommands } from './roster';
import { tagsChannels, tagsCommands } from './tags';
import { trackChannels, trackCommands } from './track';

export const COMMANDS = {
  ...cameraCommands,
  ...championshipCommands,
  ...directorCommands,
  ...doctorCommands,
  ...gamesCommands,
  ...graphicsCommands,
  ...highlightsCommands,
  ...imagesCommands,
  ...tagsCommands,
  ...keysCommands,
  ...languageCommands,
  ...linkCommands,
  ...lookCommands,
  ...mixerCommands,
  ...obsCommands,
  ...panelCommands,
  ...pathsCommands,
  ...raceCommands,
  ...raceControlCommands,
  ...readinessCommands,
  ...reconstructionCommands,
  ...recordingsCommands,
  ...relayCommands,
  ...replayCommands,
  ...resultsCommands,
  ...rosterCommands,
  ...trackCommands,
  ...cornerCommands,
};

export const CHANNELS = {
  ...cameraChannels,
  ...championshipChannels,
  ...commentaryChannels,
  ...crewChannels,
  ...directorChannels,
  ...doctorChannels,
  ...forecastsChannels,
  ...gamesChannels,
  ...graphicsChannels,
  ...highlightsChannels,
  ...imagesChannels,
  ...tagsChannels,
  ...keysChannels,
  ...languageChannels,
  ...linkChannels,
  ...lookChannels,
  ...mixerChannels,
  ...obsChannels,
  ...panelChannels,
  ...pathsChannels,
  ...raceChannels,
  ...raceControlChannels,
  ...reconstructionChannels,
  ...recordingsChannels,
  ...relayChannels,
  ...replayChannels,
  ...resultsChannels,
  ...rosterChannels,
  ...trackChannels,
  ...cornerChannels,
};

export type CommandName = keyof typeof COMMANDS;
export type CommandInput<Name extends CommandName> = z.input<(typeof COMMANDS)[Name]['body']>;
export type CommandBody<Name extends CommandName> = z.output<(typeof COMMANDS)[Name]['body']>;
export type CommandResult<Name extends CommandName> = z.output<NonNullable<(typeof COMMANDS)[Name]['result']>>;

/** The acknowledgement of a `command` event on the socket. */
export type CommandReply = { status: 200; result?: unknown } | { status: number; error: string };

export type ChannelName = keyof typeof CHANNELS;
export type ChannelValue<Name extends ChannelName> = z.output<(typeof CHANNELS)[Name]['value']>;
