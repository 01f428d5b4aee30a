"""Calling the frontend's own modules inside a page."""


def in_module(page, module, script, argument=None):
    """Run ``script``, a function of (the module's exports, ``argument``)."""
    return page.evaluate(
        f"""async (argument) => {{
            const main = document.querySelector("script[src$='main.mjs']").src;
            return ({script})(await import(new URL("{module}.mjs", main)), argument);
        }}""",
        argument,
    )
