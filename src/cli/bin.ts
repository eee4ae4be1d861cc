#!/usr/bin/env node
import { enableCompileCache } from './compile-cache';

enableCompileCache();

// Loaded only now, so that the cache covers it.
void import('./main.js').then(({ main }) => main(process.argv.slice(2)));
