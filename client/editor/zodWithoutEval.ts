// The server's content security policy forbids the code that zod would generate. This must run before any schema.
import { z } from 'zod';

z.config({ jitless: true });
