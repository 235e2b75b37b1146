import { formatClock } from '../../../shared/format';

/** YouTube ignores every chapter of a video if one is shorter. */
const SHORTEST_S = 10;

export interface Chapter {
  /** In the recording. */
  timeMs: number;
  title: string;
}

const seconds = (ms: number): number => Math.floor(ms / 1000);

/** Lines for a video's description. A clip that would make too short a chapter joins the one before. */
export function chapterLines(clips: Chapter[], lengthMs: number): string {
  const chapters: Chapter[] = [];
  for (const { timeMs, title } of clips) {
    const last = chapters.at(-1);
    const sinceS = seconds(timeMs) - seconds(last?.timeMs ?? 0);
    const leftS = seconds(lengthMs - timeMs);
    if (last && Math.min(sinceS, leftS) < SHORTEST_S) last.title += ` / ${title}`;
    else chapters.push({ timeMs: last ? timeMs : 0, title });
  }
  // A description takes no angle brackets, and a line break would end the chapter's line.
  const plain = (title: string): string => title.replace(/[<>]/g, '').replace(/\s+/g, ' ');
  return chapters.map(({ timeMs, title }) => `${formatClock(timeMs)} ${plain(title)}`).join('\n');
}
