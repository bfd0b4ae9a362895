-- Every hook runs on a collision or at the start, so a plain step costs no Lua.

condition("hasAllGems", function() return game.count("gem") == 0 end)

-- A slide crosses ice and water in one tick, so only the cell where it ends can drown or expose the player.
effect("slide", { does = { "moves a" } }, function(player)
  local dx, dy = player.x - player.last_x, player.y - player.last_y
  if dx == 0 and dy == 0 then return false end
  local x, y = player.x, player.y
  while (game.at(x, y, "ice") or game.at(x, y, "water")) and game.inside(x + dx, y + dy)
    and not (game.at(x + dx, y + dy, "solid") or game.at(x + dx, y + dy, "door")
      or game.at(x + dx, y + dy, "movable")) do
    x, y = x + dx, y + dy
  end
  if x == player.x and y == player.y then return false end
  player:move_to(x, y)
end)

effect("press", {}, function(plate)
  plate:transform("pressed")
  for _, gate in ipairs(game.find("gate")) do gate:transform("opengate") end
end)

-- The player can only stand on a pressed plate by pushing its crate off. A gate with something in it jams open.
effect("release", {}, function(plate)
  plate:transform("plate")
  if game.count("pressed") > 0 then return end
  for _, gate in ipairs(game.find("opengate")) do
    if not game.at(gate.x, gate.y, "movable") then gate:transform("gate") end
  end
end)

-- What the guards see, as a sprite's name for each cell. They see through gates.
local function sightlines()
  local seen = {}
  for _, guard in ipairs(game.find("guard")) do
    for _, action in ipairs { "UP", "LEFT", "DOWN", "RIGHT" } do
      local dx, dy = game.direction(action)
      local x, y = guard.x + dx, guard.y + dy
      while game.inside(x, y) and not (game.at(x, y, "wall") or game.at(x, y, "guard")
        or game.at(x, y, "rock") or game.at(x, y, "door")) do
        local covered = game.at(x, y, "movable")
        seen[y * game.width + x] = covered and "cover" or "gaze"
        if covered then break end
        x, y = x + dx, y + dy
      end
    end
  end
  return seen
end

mechanic("spotted")

-- Brings the gazes up to date, and catches a player who is newly exposed.
local function look()
  local seen = sightlines()
  for _, name in ipairs { "gaze", "cover" } do
    for _, old in ipairs(game.find(name)) do
      local cell = old.y * game.width + old.x
      if seen[cell] == name then seen[cell] = nil else old:kill() end
    end
  end
  local player = game.avatar
  for cell, name in pairs(seen) do
    local x, y = cell % game.width, cell // game.width
    game.spawn(name, x, y)
    if player and player.x == x and player.y == y then
      game.emit("spotted", player)
      player:kill()
    end
  end
end

on_start(look)
effect("look", {}, look)

effect("blast", { does = { "kills a", "kills b" } }, function(target, bomb)
  target:kill()
  bomb:kill()
  look()
end)

-- A door stops the player even as it opens, so that they see what is behind it before they step through.
effect("knock", { does = { "blocks a" } }, function(player, door)
  player:move_to(player.last_x, player.last_y)
  if not door.alive then look() end
end)
