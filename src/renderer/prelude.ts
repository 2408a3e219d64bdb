import * as z from 'zod';
import './ui/tokens.css';
import './ui/base.css';
import './ui/ui.css';

// Zod would otherwise try `new Function`, which the content security policy forbids.
z.config({ jitless: true });
