import type { Report } from '../index';
import { markdownReport } from '../markdown';

export function htmlReport(report: Report): string {
  const text = markdownReport(report).replace(/[&<]/g, (c) => `&#${c.charCodeAt(0)};`);
  return `<!doctype html><meta charset="utf-8"><title>adtshift</title><pre>${text}</pre>\n`;
}
