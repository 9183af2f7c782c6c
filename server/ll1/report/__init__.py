"""Tables, diagrams and the HTML page."""
