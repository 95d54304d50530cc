import { createMemoryQuotaStore } from '../../../src/quota/pacing/memory-store.js';
import { testQuotaStore } from '../../support/quota-store-suite.js';

testQuotaStore(() => Array(2).fill(createMemoryQuotaStore()));
