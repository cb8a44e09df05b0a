export type Time = i32;
