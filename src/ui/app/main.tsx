import '../theme/theme.css';
import { createRoot } from 'react-dom/client';
import { startAutomaticSolving } from '../../state/run-actions.ts';
import { startAutosave } from '../../state/storage/autosave.ts';
import { startRememberingSettings } from '../../state/storage/settings.ts';
import { openFirstDesign } from '../designs/first-design.ts';
import { startSavingOnLeave } from '../designs/leaving.ts';
import { startWarningOfStorage } from '../designs/rescue.ts';
import { startUncoveringNewDesigns } from '../dock/filling.ts';
import { startWorkingOffline } from '../offline/register.ts';
import { startApplyingTheme } from '../theme/apply-theme.ts';
import { startShowingRunNotes } from '../top-bar/run-notes.ts';
import { App } from './app.tsx';
import { startShortcuts } from './keyboard.ts';
import { startFollowingScreenSize } from './screen-size.ts';

async function start(): Promise<void> {
  startRememberingSettings();
  startFollowingScreenSize();
  startUncoveringNewDesigns();
  startApplyingTheme();
  startWarningOfStorage();
  startAutosave();
  startSavingOnLeave();
  startShowingRunNotes();
  await openFirstDesign();
  // Before the first paint, so that the solver's worker starts while the page is being drawn.
  startAutomaticSolving();
  startShortcuts();
  createRoot(document.getElementById('root')!).render(<App />);
  startWorkingOffline();
}

void start();
