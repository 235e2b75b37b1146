import { join } from 'node:path';

/** OBS 28 to 30 embed the first, and later ones the second. */
export const OBS_VERSIONS = [103, 127];

export const packageOf = (version) => join(import.meta.dirname, 'node_modules', `chromium-${version}`);
export const executableOf = (version) => join(packageOf(version), 'bin', 'chromium');
