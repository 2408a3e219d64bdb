import * as z from 'zod';
import './theme/tokens.css';
import './theme/base.css';
import './ui/ui.css';

// Zod would otherwise try `new Function`, which the content security policy forbids.
z.config({ jitless: true });
