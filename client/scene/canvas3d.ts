import { WebGLRenderer } from 'three';

export const NO_WEBGL =
  'This browser gives no WebGL, so the 3D picture cannot be drawn. Turn on hardware acceleration in its settings.';

const MAX_PIXEL_RATIO = 1.5;

interface Canvas3dOptions {
  /** The most frames a second with a graphics card, and without one. */
  fps: number;
  softwareFps: number;
  draw: (canvas: Canvas3d) => void;
}

/** A canvas that fills its parent and is drawn only when asked: the game needs the graphics card more. */
export class Canvas3d {
  readonly renderer: WebGLRenderer;
  width = 0;
  height = 0;
  readonly #gapMs: number;
  readonly #resizes: ResizeObserver;
  #frame: number | undefined;
  #drawnAt = -Infinity;
  #closed = false;

  /** Undefined where there is no WebGL. */
  static open(parent: HTMLElement, options: Canvas3dOptions): Canvas3d | undefined {
    const context = document.createElement('canvas').getContext('webgl2', { powerPreference: 'low-power' });
    return context ? new Canvas3d(parent, context, options) : undefined;
  }

  private constructor(
    parent: HTMLElement,
    context: WebGL2RenderingContext,
    private readonly options: Canvas3dOptions,
  ) {
    const canvas = context.canvas as HTMLCanvasElement;
    const card = context.getExtension('WEBGL_debug_renderer_info');
    const software = /swiftshader|llvmpipe|basic render/i.test(
      String(context.getParameter(card?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER)),
    );
    this.#gapMs = 1000 / (software ? options.softwareFps : options.fps);
    this.renderer = new WebGLRenderer({ canvas, context });
    canvas.style.cssText = 'position:absolute;inset:0;width:100%;height:100%';
    canvas.addEventListener('webglcontextrestored', this.invalidate);
    parent.prepend(canvas);
    this.#resizes = new ResizeObserver(() => {
      this.width = parent.clientWidth;
      this.height = parent.clientHeight;
      const ratio = Math.min(devicePixelRatio, software ? 1 : MAX_PIXEL_RATIO);
      this.renderer.setDrawingBufferSize(this.width, this.height, ratio);
      this.#drawnAt = -Infinity;
      this.invalidate();
    });
    this.#resizes.observe(parent);
  }

  readonly invalidate = (): void => {
    if (!this.#closed) this.#frame ??= requestAnimationFrame(this.#onFrame);
  };

  readonly #onFrame = (now: number): void => {
    this.#frame = undefined;
    if (!this.width || !this.height) return;
    // The allowance keeps a cap of 30 from slipping to every third frame of 60.
    if (now - this.#drawnAt < this.#gapMs - 4) return this.invalidate();
    this.#drawnAt = now;
    this.options.draw(this);
  };

  close(): void {
    this.#closed = true;
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
    this.#resizes.disconnect();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
    this.renderer.domElement.remove();
  }
}
