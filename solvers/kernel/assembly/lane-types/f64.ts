export type Time = f64;
