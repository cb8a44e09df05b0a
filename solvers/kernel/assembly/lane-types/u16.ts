export type Time = u16;
