// Apart from the presets themselves, so that the command line can list them without loading a schema.
export const PRESET_NAMES = ["smoke", "default", "paper", "exact"] as const;
export type PresetName = (typeof PRESET_NAMES)[number];
