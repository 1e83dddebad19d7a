"""What a scheme achieves."""
