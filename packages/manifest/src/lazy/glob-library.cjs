module.exports = require("tinyglobby");
