export function indexArrays(source: string): string;
