module.exports = require('../cold-app').coldAppSuite(3000, 3);
