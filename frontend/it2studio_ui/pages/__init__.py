"""One module per page; Dash imports each of them."""
