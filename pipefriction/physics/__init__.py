"""Flow in a full pipe: Colebrook-White, regimes, head loss, fluids, materials and sizes."""
