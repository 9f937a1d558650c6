import { effect } from '@lit-labs/preact-signals';
import { runComparisons } from './compare/choice';
import { receiver } from './frames/receiver';
import { painterWorker } from './painting/painter';
import { desktop } from './session/opening';
import { preferences, startSession } from './session/session';
import { runAction } from './shell/actions';
import './shell/app';
import { listenToKeyboard } from './shell/keyboard';
import { applyTheme } from './theme/palette';

receiver.start();
painterWorker.start();
startSession();
runComparisons();
effect(() => applyTheme(preferences.value.theme ?? 'dark'));
listenToKeyboard();
desktop?.onAction(runAction);
// A canvas does not draw again when its font arrives.
await document.fonts.load('12px "JetBrains Mono"').catch(() => {});
document.body.append(document.createElement('ss-app'));
