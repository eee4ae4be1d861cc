export interface Recipe {
  readonly spec: string;
  readonly dependencies: string;
  readonly compilerOptions: object;
  /** The folder of its TypeScript, if that is not `src`. */
  readonly sources?: string;
  readonly exclude?: readonly string[];
  /** Takes the place of the published package.json. */
  readonly manifest?: object;
}

/** Packages that publish their TypeScript sources, with what those need to compile. */
export const PACKAGES: Readonly<Record<string, Recipe>> = {
  zod: {
    spec: 'zod@4.6.7',
    dependencies: 'vitest@4.1.12',
    compilerOptions: { customConditions: ['@zod/source'] },
    exclude: ['src/**/tests', 'src/**/benchmarks'],
  },
  pds: {
    spec: '@atproto/pds@0.4.184',
    dependencies: `@atproto-labs/fetch-node@0.1.10 @atproto-labs/simple-store@0.3.0
      @atproto-labs/simple-store-memory@0.1.4 @atproto-labs/simple-store-redis@0.0.1
      @atproto-labs/xrpc-utils@0.0.22 @atproto/api@0.17.7 @atproto/aws@0.2.32
      @atproto/common@0.4.12 @atproto/crypto@0.4.5 @atproto/identity@0.4.12
      @atproto/lexicon@0.5.2 @atproto/lexicon-resolver@0.2.4
      @atproto/oauth-provider@0.13.2 @atproto/oauth-scopes@0.2.1
      @atproto/repo@0.8.13 @atproto/syntax@0.4.3 @atproto/xrpc@0.7.7
      @atproto/xrpc-server@0.9.6 @did-plc/lib@0.0.4 @hapi/address@5.1.1
      @types/better-sqlite3@7.6.13 @types/cors@2.8.19 @types/express@4.17.25
      @types/express-serve-static-core@4.19.9 @types/nodemailer@6.4.24
      @types/qs@6.15.1 better-sqlite3@10.1.0 bytes@3.1.2 compression@1.8.2
      cors@2.8.6 disposable-email-domains-js@1.26.0 express@4.22.3
      express-async-errors@3.1.1 file-type@16.5.4 glob@10.5.0 handlebars@4.7.10
      http-terminator@3.2.0 ioredis@5.11.1 jose@5.10.0 key-encoder@2.0.3
      kysely@0.22.0 multiformats@9.9.0 nodemailer@6.10.1
      nodemailer-html-to-text@3.2.0 p-queue@6.6.2 pino@8.21.0 pino-http@8.6.1
      sharp@0.33.5 typed-emitter@2.1.0 uint8arrays@3.0.0 undici@6.29.2 zod@3.25.76`,
    compilerOptions: {
      noImplicitAny: false,
      useUnknownInCatchVariables: true,
      useDefineForClassFields: false,
      target: 'es2022',
    },
    exclude: ['src/lexicon'],
    manifest: { name: 'pds', private: true },
  },
  hardhat: {
    spec: 'hardhat@2.29.1',
    dependencies: `@ethereumjs/util@9.1.0 @ethersproject/abi@5.8.0
      @nomicfoundation/edr@0.12.0-next.23 @nomicfoundation/solidity-analyzer@0.1.2
      @sentry/node@5.30.0 @types/ci-info@2.0.0 @types/debug@4.1.13
      @types/fs-extra@5.1.0 @types/keccak@3.0.5 @types/lodash@4.17.28
      @types/mocha@10.0.10 @types/resolve@1.20.6 @types/semver@6.2.7
      @types/uuid@8.3.4 @types/ws@7.4.7 adm-zip@0.4.16 aggregate-error@3.1.0
      ansi-escapes@4.3.2 boxen@5.1.2 chokidar@4.0.3 ci-info@2.0.0 debug@4.4.3
      enquirer@2.4.1 env-paths@2.2.1 ethereum-cryptography@1.2.0 find-up@5.0.0
      fp-ts@1.19.3 fs-extra@7.0.1 immutable@4.3.9 io-ts@1.10.4
      json-stream-stringify@3.1.7 lodash@4.18.1 micro-eth-signer@0.14.0
      mnemonist@0.38.5 p-map@4.0.0 picocolors@1.1.1 raw-body@2.5.3 resolve@1.17.0
      semver@6.3.2 source-map-support@0.5.21 stacktrace-parser@0.1.11
      tinyglobby@0.2.17 ts-node@10.9.2 tsort@0.0.1 undici@5.29.0 uuid@8.3.2
      ws@7.5.16`,
    compilerOptions: {
      module: 'commonjs',
      moduleResolution: 'node10',
      ignoreDeprecations: '6.0',
      esModuleInterop: true,
      resolveJsonModule: true,
      target: 'es2020',
      types: ['node', 'mocha'],
    },
    // It depends on fp-ts 1, which is no target.
    manifest: {
      name: 'hardhat',
      main: 'internal/lib/hardhat-lib.js',
      adtshift: { target: 'local' },
    },
  },
  viem: {
    spec: 'viem@2.58.13',
    dependencies: `@noble/curves@1.9.1 @noble/hashes@1.8.0 @scure/bip32@1.7.0 @scure/bip39@1.6.0
      @types/ws@8.18.2 abitype@1.2.3 isows@1.0.7 ox@0.16.4`,
    compilerOptions: { exactOptionalPropertyTypes: true },
    sources: '.',
  },
};
