// The example provider's pages. The library's own load a font from the internet.

const page = (body) => `<!doctype html>
<html lang="en">
<title>Example identity provider</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<body style="font: 1rem system-ui; max-width: 36rem; margin: 3rem auto; padding: 0 1rem">
<h1>Example identity provider</h1>
${body}`;

const choice = ([email, { about }]) => `<p><button name="email" value="${email}">${email}</button> ${about}`;

export const signInPage = (people) =>
  page(`<form method="post">
<p>Choose an invented person to sign in as.
${[...people].map(choice).join('\n')}
<p><button>Cancel</button>
</form>`);

/** `form` is the library's, and has the id `op.logoutForm`. */
export const signOutPage = (form, { asks }) =>
  page(`${form}
<input type="hidden" form="op.logoutForm" name="logout" value="yes">
<p>Do you want to sign out here too?
<p><button form="op.logoutForm">Yes, sign me out</button>
${asks ? '' : '<script>document.forms[0].submit()</script>'}`);
