/** Asks the host whether to go on (0), to wrap up (1) or to stop at once (2). The kernel's only import. */
export declare function poll(): i32;
