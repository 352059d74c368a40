/** What the reader refuses. Later passes rely on these: they recurse on the nesting of types. */

export const MAX_SOURCE_BYTES = 128 * 1024 * 1024;
/** Counted through declarations too; types that contain each other count one level each. */
export const MAX_TYPE_DEPTH = 400;
/** The names and brackets in one type, written out. */
export const MAX_TYPE_PARTS = 50_000;
/** The parts of the fields of all instances of generic types together. */
export const MAX_EXPANDED_PARTS = 500_000;
/** Of generic functions, and their statements in all. */
export const MAX_INSTANCES = 100_000;
export const MAX_INSTANCE_STATEMENTS = 1_000_000;
/** Reading stops after this many. */
export const MAX_ERRORS = 100;
/** A boxed value has its variant in the top 16 bits of its pointer, where 0 is not used. */
export const MAX_BOXED_VARIANTS = 65_535;
