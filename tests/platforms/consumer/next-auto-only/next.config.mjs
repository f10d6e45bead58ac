// Or Next would take the configuration of the folder above.
export default {};
