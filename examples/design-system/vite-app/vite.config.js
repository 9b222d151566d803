import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import burin from 'burin/vite';

// Tailwind's `components` layer lies above its reset, and below its utilities.
export default { plugins: [burin({ layer: 'components' }), tailwindcss(), react()] };
