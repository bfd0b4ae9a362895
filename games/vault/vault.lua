-- Every hook runs on a collision or at the start, so a plain step costs no Lua.

local at, inside = game.at, game.inside

condition("hasAllGems", function() return game.count("gem") == 0 end)

-- A slide crosses ice and water in one tick, so only the cell where it ends can drown or expose the player.
effect("slide", { does = { "moves a" } }, function(player)
  local dx, dy = player.x - player.last_x, player.y - player.last_y
  if dx == 0 and dy == 0 then return false end
  local x, y = player.x, player.y
  while at(x, y, "slippery") and inside(x + dx, y + dy) and not at(x + dx, y + dy, "obstacle") do
    x, y = x + dx, y + dy
  end
  if x == player.x and y == player.y then return false end
  player:move_to(x, y)
end)

-- The player can only stand on a pressed plate by pushing its crate off. A gate with something in it jams open.
effect("release", {}, function(plate)
  plate:transform("plate")
  if game.count("pressed") > 0 then return end
  for _, gate in ipairs(game.find("opengate")) do
    if not at(gate.x, gate.y, "movable") then gate:transform("gate") end
  end
end)

local stops_sight = { wall = true, rock = true, guard = true, reddoor = true, bluedoor = true }

-- Marks each cell that is seen from (x, y) in one direction with the sprite that belongs there.
local function trace(seen, width, x, y, dx, dy)
  x, y = x + dx, y + dy
  while inside(x, y) do
    local obstacle = at(x, y, "obstacle")
    local kind = obstacle and obstacle.type
    if stops_sight[kind] then return end
    if kind and kind ~= "gate" then
      seen[y * width + x] = "cover"
      return
    end
    seen[y * width + x] = "gaze"
    x, y = x + dx, y + dy
  end
end

mechanic("spotted")

-- Brings the guards' sight up to date, and catches a player who is newly exposed.
local function look()
  if game.count("guard") + game.count("sight") == 0 then return false end
  local seen, width = {}, game.width
  for _, guard in ipairs(game.find("guard")) do
    local x, y = guard.x, guard.y
    trace(seen, width, x, y, 0, -1)
    trace(seen, width, x, y, -1, 0)
    trace(seen, width, x, y, 0, 1)
    trace(seen, width, x, y, 1, 0)
  end
  for _, old in ipairs(game.find("sight")) do
    local cell = old.y * width + old.x
    if seen[cell] == old.type then seen[cell] = nil else old:kill() end
  end
  local player = game.avatar
  for cell, name in pairs(seen) do
    local x, y = cell % width, cell // width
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
