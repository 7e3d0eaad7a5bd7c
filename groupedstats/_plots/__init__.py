"""Pictures of tables and fits. matplotlib is imported only when one is drawn."""
