// Six small three.js programs. Each draws one picture into the WebGL 1 context that it is given.
import * as THREE from 'three';

function draw(gl, objects, { shadows = false } = {}) {
  const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
  // In Node there is no canvas, and three.js wants no more of one than this.
  const canvas = gl.canvas ?? { width, height, addEventListener() {} };
  const renderer = new THREE.WebGL1Renderer({ canvas, context: gl });
  renderer.shadowMap.enabled = shadows;
  renderer.setClearColor(0x203040);
  const camera = new THREE.PerspectiveCamera(40, width / height, 1, 20);
  camera.position.set(2, 2.2, 3.5);
  camera.lookAt(0, 0, 0);
  renderer.render(new THREE.Scene().add(...objects), camera);
}

function lights() {
  const sun = new THREE.DirectionalLight(0xffffff, 2.5);
  sun.position.set(-1.5, 4, 2.5);
  const lamp = new THREE.PointLight(0xffddaa, 8);
  lamp.position.set(2.5, 0.5, 1.5);
  return [sun, lamp, new THREE.AmbientLight(0xffffff, 0.4)];
}

function checker(size) {
  const data = new Uint8Array(size * size * 4);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const light = ((x >> 3) + (y >> 3)) % 2 === 0;
      data.set([light ? 240 : 90, 60 + 5 * y, 220 - 5 * x, 255], (y * size + x) * 4);
    }
  }
  return Object.assign(new THREE.DataTexture(data, size, size), {
    minFilter: THREE.LinearMipmapLinearFilter,
    magFilter: THREE.LinearFilter,
    generateMipmaps: true,
    flipY: true,
    needsUpdate: true,
  });
}

export function basic(gl) {
  const colors = [0xe04040, 0x40e040, 0x4040e0, 0xe0e040, 0x40e0e0, 0xe040e0];
  const faces = colors.map((color) => new THREE.MeshBasicMaterial({ color }));
  draw(gl, [new THREE.Mesh(new THREE.BoxGeometry(1.7, 1.7, 1.7), faces)]);
}

export function phong(gl) {
  const material = new THREE.MeshPhongMaterial({ color: 0x3090e0, specular: 0x555555 });
  draw(gl, [new THREE.Mesh(new THREE.SphereGeometry(1.3, 24, 16), material), ...lights()]);
}

export function standard(gl) {
  const material = new THREE.MeshStandardMaterial({
    color: 0xe09040,
    roughness: 0.45,
    metalness: 0.3,
  });
  draw(gl, [new THREE.Mesh(new THREE.TorusGeometry(0.95, 0.45, 16, 32), material), ...lights()]);
}

export function textured(gl) {
  const material = new THREE.MeshLambertMaterial({ map: checker(32) });
  draw(gl, [new THREE.Mesh(new THREE.BoxGeometry(1.7, 1.7, 1.7), material), ...lights()]);
}

export function shadow(gl) {
  const [sun, ...others] = lights();
  sun.castShadow = true;
  sun.shadow.mapSize.set(128, 128);
  Object.assign(sun.shadow.camera, { left: -3, right: 3, top: 3, bottom: -3, near: 1, far: 10 });
  const box = new THREE.Mesh(
    new THREE.BoxGeometry(1, 1, 1),
    new THREE.MeshPhongMaterial({ color: 0xe05050 }),
  );
  box.position.y = 0.3;
  box.castShadow = true;
  const floor = new THREE.Mesh(
    new THREE.PlaneGeometry(4, 4).rotateX(-Math.PI / 2),
    new THREE.MeshPhongMaterial({ color: 0xb0b0b0 }),
  );
  floor.position.y = -0.5;
  floor.receiveShadow = true;
  draw(gl, [box, floor, sun, ...others], { shadows: true });
}

export function transparency(gl) {
  const panes = [0xff5050, 0x50ff50, 0x5050ff].map((color, index) => {
    const material = new THREE.MeshBasicMaterial({ color, transparent: true, opacity: 0.6 });
    const pane = new THREE.Mesh(new THREE.PlaneGeometry(1.9, 1.9), material);
    pane.position.z = 0.8 * (index - 1);
    return pane;
  });
  const ball = new THREE.Mesh(new THREE.SphereGeometry(0.6, 16, 12), new THREE.MeshPhongMaterial());
  draw(gl, [...panes, ball, ...lights()]);
}
