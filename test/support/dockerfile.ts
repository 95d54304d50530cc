import { projectFile } from './files.js';

/** Each stage of deploy/Dockerfile: its steps in order, its `env`, and the last value of each instruction. */
export function readDockerfile() {
  const stages = projectFile('deploy/Dockerfile').split(/^(?=FROM )/m);
  return stages.slice(1).map((text) => {
    const steps = [...text.matchAll(/^([A-Z]+) (.*)$/gm)].map((match) => match.slice(1));
    const env = [...text.matchAll(/^ENV (\w+)=(.*)$/gm)].map((match) => match.slice(1));
    return { ...Object.fromEntries(steps), steps, env: Object.fromEntries(env) };
  });
}
