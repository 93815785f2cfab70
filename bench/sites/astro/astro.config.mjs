const name = { inkfence: 'inkfence/astro', 'astro-mermaid': 'astro-mermaid' }[process.env.PLUGIN];

export default { integrations: name ? [(await import(name)).default()] : [] };
