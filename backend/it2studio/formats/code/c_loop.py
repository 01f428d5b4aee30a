def loop_facts(design):
    return None
