export function renamed(text: string, suffix: string): string;
