/** AssemblyScript's integer, for `layout.ts`. */
type i32 = number;

/** The build writes it: the kernel for each lane type, and that for a week, in base 64. */
declare module "#kernel" {
  export const BINARIES: Record<string, string>;
}
