// Preloaded into the command, to make one transform throw on one file.
/* global module */
const { head } = module.require('../../dist/transforms/head.js');

const { examine } = head;
head.examine = (node, file) => {
  if (file.source.fileName.endsWith('unlucky.ts')) throw new TypeError('planted fault');
  return examine(node, file);
};
