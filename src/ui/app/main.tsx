import '../theme/theme.css';
import { createRoot } from 'react-dom/client';
import { finland } from '../../model/examples/finland.ts';
import { openDesign } from '../../state/design-store.ts';
import { startApplyingTheme } from '../theme/apply-theme.ts';
import { App } from './app.tsx';
import { startShortcuts } from './keyboard.ts';

startApplyingTheme();
startShortcuts();
openDesign(finland());
createRoot(document.getElementById('root')!).render(<App />);
