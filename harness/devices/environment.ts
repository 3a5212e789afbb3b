/** Variables that choose a driver or change what it draws. Caches and thread counts do neither. */
const DRIVER_VARIABLE = new RegExp(
  '^(' +
    [
      '(LP|GALLIVM|ZINK|RADV|ACO|AMD|INTEL|ANV|NIR|NVK|TU|PAN|V3D)_(PERF|PERFTEST|DEBUG)',
      'LP_NATIVE_VECTOR_WIDTH|GALLIUM_(DRIVER|OVERRIDE_CPU_CAPS)|LIBGL_ALWAYS_SOFTWARE',
      'MESA_\\w+_OVERRIDE|MESA_VK_DEVICE_SELECT|VK_ICD_FILENAMES|VK_DRIVER_FILES|DRI_PRIME',
      '__NV_PRIME_RENDER_OFFLOAD|__GLX_VENDOR_LIBRARY_NAME|ANGLE_FEATURE_OVERRIDES_\\w+',
    ].join('|') +
    ')$',
);

export function driverEnvironment(): Record<string, string> | undefined {
  const variables = Object.entries(process.env)
    .filter((entry): entry is [string, string] => DRIVER_VARIABLE.test(entry[0]) && !!entry[1])
    .sort();
  return variables.length > 0 ? Object.fromEntries(variables) : undefined;
}
