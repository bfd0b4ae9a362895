// For tsc only. A page is one module: the kit's files, whose names are global here, and then a script of its own.
// That script starts with `export {}`, which keeps its names apart from those of the other pages.

// The JSON in the page: see page.html.
declare const data: any;

// Browsers have this, but TypeScript 4.8 does not declare it.
interface Array<T> {
  findLast(test: (item: T) => unknown): T | undefined;
}
