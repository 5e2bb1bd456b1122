# A ball falls from 4 m onto the ground, and comes to rest.
configure b2World world construct { x: 0, y: -10 } end
configure reference world.CreateBody ground
  construct { position: { x: 0, y: -1 } }
  call CreateFixture configure b2PolygonShape call SetAsBox 50 1 end 0
end
configure reference world.CreateBody ball
  construct { type: b2_dynamicBody, position: { x: 0, y: 4 } }
  call CreateFixture configure b2CircleShape with m_radius 0.5 end density: 1
end

for frames in [30, 150]
  for frame in eval "range(frames)"
    extend world call Step timeStep: 0.0166667 velocityIterations: 6 positionIterations: 2 end
  end
  configure Print construct reference ball.position.y end
end
