import { filesIn, read } from "../../tools/build/files.ts";

export const MANUAL = ["README.md", ...filesIn("docs").filter((path) => path.endsWith(".md"))];

/** The fenced blocks of one language on a page. */
export const codeBlocks = (page: string, language: string) =>
  [...read(page).matchAll(RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);
