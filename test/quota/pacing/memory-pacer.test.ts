import { createMemoryPacer } from '../../../src/quota/pacing/memory-pacer.js';
import { testPacer } from '../../support/pacer-suite.js';

testPacer(() => Array(2).fill(createMemoryPacer()));
