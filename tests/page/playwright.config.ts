export { config as default } from './tool.ts';
